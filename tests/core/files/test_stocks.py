import pytest

from perv_core.files import load, write_case
from perv_core.files.stocks import refresh_stocks, stocks_in_file, stocks_in_text
from perv_core.messages import InputError
from tests.core.files.cases import everything, write_folder


@pytest.fixture
def problem(tmp_path):
    branches = "id,x,y,capacity,stock,demand,stock_age\nA,1,2,2000,50,10,3\nB,3,4,100,20,10,3\n"
    return load(write_folder(tmp_path, branches=branches))


def stocks(problem):
    return [(item.stock, item.stock_age) for branch in problem.branches for item in branch.items]


@pytest.mark.parametrize(
    "text",
    [
        "A\t12,5\r\nB\t7\r\n",
        "B,7\nA,12.5",
        "A 12,5\nB 7",
        "Código;Estoque\nA;12,5\nB;7",
        "Where\tHow much\nA\t12.5\nB\t7",
        "name,stock,id\nx,12.5,A\ny,7,B",
    ],
)
def test_pasted_stocks(problem, text):
    refresh = refresh_stocks(problem, stocks_in_text(text))
    assert stocks(refresh.problem) == [(12.5, 0), (7, 0)]
    assert [change.before.stock for change in refresh.changes] == [50, 20]


def test_unknown_and_unlisted_branches_are_told(problem):
    refresh = refresh_stocks(problem, stocks_in_text("A\t0\nZ\t5\n"))
    assert stocks(refresh.problem) == [(0, 0), (20, 3)]
    assert refresh.warnings == ("Not in this case (1): Z.", "Not listed, so unchanged (1): B.")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("A\t1\nB\t101", "row 2, column stock: 101 is over the capacity of 100"),
        ("A\t1\nA\t2", "already in row 1"),
        ("A\t1.234", "could mean 1234"),
        ("Y\t1\nZ\t2", "names no branch"),
    ],
)
def test_bad_lists(problem, text, said):
    with pytest.raises(InputError, match=said):
        refresh_stocks(problem, stocks_in_text(text))


def test_the_decimal_mark_can_be_given(problem):
    assert stocks(refresh_stocks(problem, stocks_in_text("A\t1.234"), ",").problem)[0] == (1234, 0)


def test_several_products_need_naming(tmp_path):
    with pytest.raises(InputError, match="products in a column product: NA, =gas"):
        refresh_stocks(everything(), stocks_in_text("007\t1"))
    refresh = refresh_stocks(everything(), stocks_in_text("id,product,stock\n007,=gas,3"))
    assert [item.stock for item in refresh.problem.branch("007").items] == [0.1 + 0.2, 3]


def test_the_branches_sheet_of_a_whole_workbook_will_do(tmp_path, problem):
    write_case(problem, tmp_path / "case.xlsx")
    assert refresh_stocks(problem, stocks_in_file(tmp_path / "case.xlsx")).problem == problem
