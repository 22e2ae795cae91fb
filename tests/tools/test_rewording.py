import subprocess

import pytest

import rewording

OLD, NEW, OTHER = "How many bites a night?", "How many bites each night?", "Check"


@pytest.fixture
def path(tmp_path):
    """A committed catalogue."""
    path = tmp_path / "course.po"
    path.write_text(f'msgid "{OLD}"\nmsgstr "Quantas?"\n\nmsgid "{OTHER}"\nmsgstr "Conferir"\n')
    who = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for words in (["init", "-q"], ["add", "."], [*who, "commit", "-qm", "Start"]):
        subprocess.run(["git", *words], cwd=tmp_path, check=True)
    return path


def reworded(path, *texts):
    rewording.update({path: texts}, "pt")
    return {text: (entry.string, entry.fuzzy) for text, entry in rewording.entries(path).items()}


def translate(path):
    path.write_text(path.read_text().replace("Quantas?", "Quantas por noite?"))


@pytest.mark.parametrize("new", [NEW, "Count what lands on one sleeper."])
def test_rewording_keeps_the_translation_for_review_until_it_is_edited(path, new):
    for _again in range(2):
        assert reworded(path, new, OTHER) == {new: ("Quantas?", True), OTHER: ("Conferir", False)}
    assert f"# Was: {OLD}" in path.read_text()
    (line,) = rewording.unfinished([path])
    assert "review" in line
    translate(path)
    assert reworded(path, new, OTHER)[new] == ("Quantas por noite?", False)


def test_an_edit_in_each_language_needs_no_review(path):
    translate(path)
    assert reworded(path, NEW, OTHER)[NEW] == ("Quantas por noite?", False)
    assert rewording.unfinished([path]) == []


def test_a_new_text_borrows_no_translation(path):
    assert reworded(path, OLD, NEW, OTHER)[NEW] == ("", False)
