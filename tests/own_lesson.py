"""A lecturer's lesson, with each kind of thing that JupyterLab shows. Every picture has its own width."""

import base64
import io

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell
from PIL import Image

WIDTHS = {"pasted": 101, "tagged": 102, "webp": 103, "displayed": 104}
WORDS = [
    "R$ 20 and R$ 5",
    "printed <b>as text",
    "Displayed in bold",
    "total of 42 cases",
    "kept <raw>",
    "Rio Branco",
]
FORMULAE = {"if a<b": "escaped", "777": "environment", "888": "displayed", "999": "sympy"}
GIVEN = {"metadata": {"tags": ["given"]}}


def picture(name, kind="png"):
    Image.new("RGB", (WIDTHS[name], 40), "teal").save(buffer := io.BytesIO(), kind)
    return buffer.getvalue()


def write(course, *cells, name="20_mine"):
    """Markdown is given as a cell, and code as text."""
    (course / "lessons").mkdir(parents=True, exist_ok=True)
    made = [new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(new_notebook(cells=made, metadata=kernel), course / f"lessons/{name}.ipynb")
    return course / f"lessons/{name}.ipynb"


def write_whole(course):
    pasted = {"shot%201.png": {"image/png": base64.b64encode(picture("pasted")).decode()}}
    path = write(
        course,
        new_markdown_cell("# Mine\n\nA first lesson."),
        new_markdown_cell("## Pictures\n\n![pasted](attachment:shot%201.png)", attachments=pasted),
        new_markdown_cell('<img width="300" src="img/a.png">\n\n![webp](img/b.webp)'),
        "import matplotlib.pyplot as plt\n\nplt.plot([1, 2])\nplt.show()",
        "plt.plot([2, 1])",
        "from IPython.display import Image, Markdown, Math\n\ndisplay(Image('img/c.png'))",
        new_markdown_cell("## Words\n\nR\\$ 20 and R\\$ 5, $x = 1 \\text{ if a<b}$.", **GIVEN),
        "print('printed <b>as text')",
        "display(Markdown('**Displayed in bold**'), Math(r'\\frac{1}{888}'))",
        new_markdown_cell("\\begin{equation}\ny = \\sqrt{777}\n\\end{equation}"),
        "import sympy\n\nsympy.Symbol('z') / 999",
        new_raw_cell("kept <raw>", **GIVEN),
        "import pandas as pd\n\ncases = pd.read_csv('cases.csv')\ncases",
        "print(f'total of {cases.n.sum()} cases')",
        "from epiwidgets import NumberQuestion\n\n"
        "NumberQuestion('How many?', answer=cases.n.sum(), explanation='Add.', key='total', refers_to=cases)",
    )
    (path.parent / "img").mkdir()
    (path.parent / "img/a.png").write_bytes(picture("tagged"))
    (path.parent / "img/b.webp").write_bytes(picture("webp", "webp"))
    (path.parent / "img/c.png").write_bytes(picture("displayed"))
    (path.parent / "cases.csv").write_text("town,n\nRio Branco,40\nXapuri,2\n")
    (path.parent / "marks.csv").write_text("student,mark\nS1,3\n")  # which no student may see
    return path
