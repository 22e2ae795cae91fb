import pytest
from nbformat.v4 import new_markdown_cell

import own_lesson
from epiwidgets.lesson.blocks import Kind, Role, blocks, with_plain_dollars
from epiwidgets.lesson.notebook import read
from epiwidgets.lesson.running import run

WHOLE = {
    "## A heading": Kind.HEADING,
    "$$\na = 1\n\nb = 2\n$$": Kind.MATHS,
    "```python\n# no heading\n\nx = 1\n```": Kind.CODE,
    "1. One\n\n   goes on\n\n2. Two": Kind.STEPS,
    "| a | b |\n|---|---|\n| 1 | 2 |": Kind.TABLE,
    "<details>\n<summary>Why?</summary>\n\nBecause.\n\n</details>": Kind.ANSWER,
    "See ![this](a.png)": Kind.PICTURE,
    "**Bold** is no role,\nand `<!-- key -->` in code is none.": Kind.PARAGRAPH,
}


def test_a_block_is_whole_whatever_blank_lines_it_holds():
    found = blocks("\n\n".join(WHOLE))
    assert [(block.text, block.kind) for block in found] == list(WHOLE.items())
    assert not any(block.roles for block in found)


def test_a_comment_gives_its_role_to_one_block_and_a_tag_to_all():
    source = "<!-- key -->\nOne.\n\n<!-- a remark -->\n\nTwo.\n\n<!-- slide: Three. -->"
    one, two, three = blocks(source, frozenset([Role.GIVEN]))
    assert (one.roles, two.roles) == ({Role.KEY, Role.GIVEN}, {Role.GIVEN})
    assert (three.text, three.short) == ("", "Three.")


@pytest.mark.parametrize("kept", [r"`R\$ 2`", r"$\$ 2$", "$$\n\\$ 2\n$$", "```\n\\$\n```"])
def test_an_escaped_dollar_is_left_alone_in_code_and_maths(kept):
    assert with_plain_dollars(kept + "\n\nR\\$ 1") == kept + "\n\nR<span>&#36;</span> 1"


def test_only_the_files_that_a_lesson_names_or_reads_belong_to_it(tmp_path):
    folder = own_lesson.write_whole(tmp_path).parent
    (folder / "2019.txt").write_text("1")
    (folder / "my_tools.py").write_text("YEAR = 2019")
    code = "import my_tools, pathlib\npathlib.Path(f'{my_tools.YEAR}.txt').read_text()"
    other = own_lesson.write(tmp_path, new_markdown_cell("# Other"), code, name="21_other")

    def names(path):
        return sorted(file.relative_to(folder).as_posix() for file in run(read(path)).files)

    assert names(folder / "20_mine.ipynb") == ["cases.csv", "img/a.png", "img/b.webp", "img/c.png"]
    assert names(other) == ["2019.txt", "my_tools.py"]
