import re
import string

import pytest

import catalogues
import lesson_prose
import rewording
from epimodels import models
from epimodels.i18n import languages, speaking
from epiwidgets import notebooks
from epiwidgets.cards.text import figure
from epiwidgets.course import sir_basics

OTHERS = languages()[1:]


def fields(text):
    return {field[1:] for field in string.Formatter().parse(text) if field[1]}


@pytest.mark.parametrize("language", OTHERS)
def test_no_catalogue_entry_is_missing_or_stale(language):
    for domain, wanted in catalogues.messages().items():
        path = catalogues.path_of(language, domain)
        assert rewording.entries(path).keys() == set(wanted), "run `make translations`"
        assert rewording.unfinished([path]) == []
        for english, entry in rewording.entries(path).items():
            assert fields(entry.string) == fields(english), english


@pytest.mark.parametrize("language", OTHERS)
@pytest.mark.parametrize("english", notebooks.lessons("en"), ids=lambda path: path.stem)
def test_no_block_of_a_lesson_is_missing_or_stale(english, language):
    path = lesson_prose.catalogue_of(english, language)
    assert list(rewording.entries(path)) == lesson_prose.texts(english), "run `make lesson`"
    assert rewording.unfinished([path]) == []


def test_portuguese_has_its_own_words_and_decimal_commas():
    with speaking("pt"):
        assert figure(1234.5, 5) == "1.234,5"
        assert sir_basics.outbreak().sentence.startswith("R₀ = 3,00: há epidemia")
        assert sir_basics.doubling_time().check("2,31").right
        with pytest.raises(ValueError, match=re.escape("-0,1, mas deve ser")):
            models.sir.given(gamma=-0.1)
    assert figure(1234.5, 5) == "1,234.5"
