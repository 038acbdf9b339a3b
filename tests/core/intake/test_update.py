import datetime as dt
import os

import pytest

from perv_core import InputError, Project, load, open_project, save_project, update
from perv_core.cli import main
from perv_core.files.intake.batch import Batch
from perv_core.files.intake.checking import Request, check
from perv_core.files.intake.opening import pasted_sheet
from tests.core.files.cases import everything, write_folder
from tests.core.intake.office import FIXED, LISTING, TICKETS


def test_a_listing_is_read_by_its_words_and_its_title(office):
    mill, farm, shop = office.problem.branches
    assert [(b.on_call, b.status) for b in (mill, farm, shop)] == [
        (False, "active"),
        (False, "hold"),
        (True, "active"),
    ]
    assert (office.stock("000120"), mill.items[0].fill_to) == ((200, 3), 400)


@pytest.mark.parametrize(
    ("name", "text", "table"),
    [
        ("DeliveryHistory.csv", f"{TICKETS}7,2/15/2027,120,1,LP,90,80,$260.10", "tickets"),
        ("a.csv", "Cliente;Data;Litros\n120;15/02/2027;90", "tickets"),
        ("history.csv", f"{TICKETS}7,2/15/2027,120,1,LP,90,80,$260.10", "tickets"),
        ("a.csv", "Customer,Day,Consumption\n120,2027-02-15,9", "history"),
        ("orders 2027-01-05.csv", "Customer,Qty\n194,200", "orders"),
        ("a.csv", "Order #,Acct #,Delivery Date,Gallons\n9,194,2027-03-10,200", "orders"),
        ("a.csv", "Acct #,Gallons,Need By\n194,200,2027-03-10", "orders"),
        ("a.csv", "Serial,Site,Capacity,Level %,Last Read\n9,120,500,31,2027-03-06", "readings"),
        ("a.csv", "Acct #,Gallons,Last Read\n120,31,2027-03-06", "readings"),
        ("a.csv", "Tank ID,Sent,Percent Full,Volume (gal)\n000120,2027-03-06,31,155", "readings"),
        (
            "a.csv",
            "Invoice Date,Customer,Qty,Net,Entered\n2027-03-01,120,9,7,2027-03-02",
            "tickets",
        ),
        ("a.csv", "Fecha,Cliente,Matrícula,Litros servidos\n15/02/2027,120,AB,90", "tickets"),
        ("a.csv", "Acct #,Phone\n120,555", "branches"),
        ("a.csv", "Acct #,Capacity\n120,600", "branches"),
        ("a.csv", "Truck #,Status\nT,Out of service", "vehicles"),
        ("a.csv", "Date,HDD 65\n2027-03-01,20", "weather"),
        ("a.csv", "Truck,Day,Start,End\nT-1,2027-03-09,7:00,15:00", "shifts"),
        ("a.csv", "speed,45\nperiods,4", "settings"),
    ],
)
def test_a_table_is_told_from_its_columns(office, name, text, table):
    office.send({name: text})
    assert f"{name}: read as {table}." in office.said


def test_tickets_match_across_zeros_and_strangers_do_not_refuse_the_rest(office):
    rows = "7,3/6/2027,120,t-1,Propane,90.5,70,$262\n8,2/26/2027,CASH,,Propane,4,,$12\n"
    (ticket,) = office.send(TICKETS + rows).tickets
    assert (ticket.branch, ticket.product, ticket.vehicle) == ("000120", "LP", "T-1")
    assert (ticket.delivered, office.stock("000120")) == (90.5, (350, 2))
    assert "left out: CASH. Rows (1): 3" in office.said and "120 → 000120" in office.said
    before = office.problem
    assert office.send(TICKETS + rows) == before and "Nothing changed" in office.said


@pytest.mark.parametrize(
    "written", ["6 Mar 2027 05:00", "Mar 6, 2027 5:00 AM", "Sat 3/6/2027 5:00", "46452.208333"]
)
def test_a_readings_date_is_never_dropped(office, written):
    text = f'Acct,Stock,Last Read\n120.0,60,"{written}"\n'
    assert office.send(text).readings[-1].date == dt.datetime(2027, 3, 6, 5)
    with pytest.raises(InputError, match="row 2, column Last Read"):
        office.send(text.replace(written, "yesterday"))


def test_a_list_of_orders_may_be_empty_or_in_words(office):
    assert office.send("Order #,Acct #,Gallons,Need By\n").orders == ()
    (order,) = office.send("Order #,Acct #,Gallons,Need By\n1,194,FILL,ASAP\n").orders
    assert (order.quantity, order.until) == (None, 1)


def test_a_days_highest_and_lowest_share_their_scale(office):
    weather = office.send("DATE,TMAX,TMIN\n2027-03-01,50,14\n2027-03-02,62,38\n").weather
    assert [day.temperature for day in weather] == pytest.approx([0, 10], abs=1e-9)
    assert "Fahrenheit" in office.said


def test_an_order_that_the_list_marks_as_delivered_is_closed(office):
    orders = office.send("Order,Acct,Qty,Delivered?\n1,194,9,Y\n2,194,9,N\n").orders
    assert [order.status for order in orders] == ["closed", "active"]


def test_the_ids_are_preferred_to_the_names(office):
    text = "Date,Customer,Customer Code,Qty\n2027-03-01,Old Mill Ltd,120,9\n"
    assert [ticket.branch for ticket in office.send(text).tickets] == ["000120"]


def test_an_id_that_fits_two_branches_is_matched_to_neither():
    problem = everything()  # it has 007 and 7
    batch = Batch(Project(problem))
    batch.add([sheet := pasted_sheet("id,stock\n07,1\nna,2\n")], {sheet: "readings"})
    checked = check(Request(batch.sources, project=batch.project))
    assert "left out: 07" in " ".join(checked.report.warnings)
    assert checked.project.problem.branch("NA").items[0].stock == 2


def test_several_files_of_one_table_are_joined(tmp_path, office):
    office.project = None
    problem = office.send(
        FIXED
        | {
            "people.csv": "Account,Name,Lat,Lon\n01,Mill,40.31,-76.81\n02,Farm,40.32,-76.8\n",
            "tanks.csv": "Account,Tank size,Stock,Daily use\n2,900,300,9\n1,500,100,5\n",
        }
    )
    assert [(b.id, b.name, b.items[0].capacity) for b in problem.branches] == [
        ("01", "Mill", 500),
        ("02", "Farm", 900),
    ]


def test_an_unknown_word_is_given_its_meaning_once(office):
    listing = LISTING.replace("AUTO", "BUDGET").replace(",Y\n", ",\n").replace("Est %", "Z")
    assert not office.send(listing).branch("000120").on_call
    assert '--value "Dlvy Type:BUDGET=yes|no|skip"' in office.said
    assert office.problem.branch("000157").status == "active"  # the hold is over
    office.send(listing, values={("dlvy type", "Budget"): "yes"}, columns={"Z": "stock"})
    problem = office.send(listing.replace(",40,10", ",25%,10").replace("03/05", "03/06"))
    assert problem.branch("000120").on_call and office.stock("000120") == (125, 2)
    assert "BUDGET" not in office.said


def test_other_products_and_void_tickets_are_left_out(office):
    text = "Date,Acct,Item,Qty,Status\n" + "".join(
        f"2027-03-0{day},120,{item},{day}0,{status}\n"
        for day, item, status in ((1, "LP", "Posted"), (2, "RENT", ""), (3, "LP", "VOID"))
    )
    assert [t.delivered for t in office.send(text, columns={"Item": "product"}).tickets] == [10]
    assert "“RENT” is no product" in office.said
    office.send(text, values={("Item", "RENT"): "skip"})
    assert "is no product" not in office.said and len(office.problem.tickets) == 1


def test_what_can_be_read_two_ways_is_asked_and_remembered(office):
    office.project = Project(office.problem)  # with no file that shows the office's dates
    text = "Cliente;Data;Litros\n157;02/03/2027;1.100\n"
    before = office.project
    with pytest.raises(InputError) as caught:
        office.send(text.replace("02/03", "02/01"))
    assert "row 2, column Litros" in str(caught.value) and "--decimal" in str(caught.value)
    assert "--dates" in str(caught.value) and office.project is before
    office.send(text, decimal=",", day_first=True)
    tickets = office.send(text.replace("02/03", "02/01").replace("1.100", "2.200")).tickets
    litres = sorted((t.date.date(), round(t.delivered * 3.785411784)) for t in tickets)
    assert litres == [(dt.date(2027, 1, 2), 2200), (dt.date(2027, 3, 2), 1100)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{TICKETS}7,2/15/2027,120,1,LP,9O,80,", "export.csv, row 2, column Gallons"),
        (f"{TICKETS}7,,120,1,LP,90,80,\n8,2/15/2027,120,1,LP,9,80,", "row 2, column Dlvy Date"),
        (f"{TICKETS}7,2/15/2027,X1,1,LP,9,80,\n8,2/15/2027,X2,1,LP,9,80,", "names no branch"),
        ("Acct,Stock,Read on\n120,501,2027-03-06", "501 is over the capacity of 500"),
        ("Acct,Level (in),Read on\n120,40,2027-03-06", "A length is no quantity"),
        ("Colour,Shape,Taste\nred,round,sweet", "as in tickets=export.csv"),
    ],
)
def test_bad_input_names_its_place_and_its_cause(office, text, cause):
    with pytest.raises(InputError, match=cause):
        office.send(text)


@pytest.mark.parametrize(
    "text",
    [
        "A\t12,5\r\nB\t7\r\n",
        "B,7\nA,12.5",
        "A 12,5\nB 7",
        "Código;Estoque\nA;12,5\nB;7",
        "Where\tHow much\nA\t12.5\nB\t7",
        "name,stock,id\nx,12.5,A\ny,7,b",
    ],
)
def test_pasted_stocks_need_no_header_and_the_case_no_dates(tmp_path, text):
    batch = Batch(Project(load(write_folder(tmp_path))))
    batch.add([pasted_sheet(text)])
    problem = check(Request(batch.sources, project=batch.project)).project.problem
    assert [branch.items[0].stock for branch in problem.branches] == [12.5, 7]


def test_with_no_files_it_reads_those_that_changed_or_followed(office, tmp_path):
    office.send({"tickets wk 8.csv": f"{TICKETS}7,2/15/2027,120,1,LP,90,80,"})
    save_project(office.project, tmp_path / "p.perv")
    project = open_project(tmp_path / "p.perv")
    assert "None of the files" in update(project).notes[0]
    newer = {
        "Tank list 0306.csv": LISTING.replace("03/05", "03/06").replace(",40,10", ",36,10"),
        "Dump.csv": f"{TICKETS}8,2/16/2027,157,1,LP,70,80,",
        "payroll.csv": "Name,Amount\nAnn,1\n",
    }
    for path in office.write(newer):
        os.utime(path, (later := path.stat().st_mtime + 86400, later))
    done = update(project)
    office.project = done.project
    assert (office.stock("000120"), len(done.project.problem.tickets)) == ((180, 2), 2)
    assert "not read: payroll.csv." in done.notes[0] and not update(done.project).changes


def test_the_command_takes_all_the_files_or_none(office, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def perv(*words):
        with pytest.raises(SystemExit) as ending:
            main(["update", "p.perv", *words])
        return ending.value.code, "".join(capsys.readouterr())

    office.write({"x.csv": "Who,When,Much\n120,2027-03-01,5\n", "bad.csv": f"{TICKETS}1,x,120"})
    assert perv(*FIXED, "Tank list 0305.csv", "--dry-run")[0] == 0
    assert not (tmp_path / "p.perv").exists()
    assert perv(*FIXED, "Tank list 0305.csv", "--fill", "min_stock=10%")[0] == 0
    saved = (tmp_path / "p.perv").read_bytes()
    code, said = perv("tickets=x.csv")
    assert code == 2 and "--column HEADER=delivered with one of: Much" in said
    assert perv("tickets=x.csv", "bad.csv", "--column", "Much=delivered")[0] == 2
    assert (tmp_path / "p.perv").read_bytes() == saved
    code, said = perv("x.csv", "--column", "Much=delivered")
    assert code == 0 and "tickets: 1 added" in said
    assert load("p.perv").branches[0].items[0].min_stock == 50
