import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from perv_core.cli import main
from perv_core.files import write_case
from perv_core.simulation import executors
from perv_core.thesis.generator import generate


@pytest.fixture
def simulate(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(executors, "local_processes", lambda _: ThreadPoolExecutor(1))
    write_case(generate("s031a01", reserve=0.1), tmp_path / "case")

    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            main(["simulate", str(tmp_path / "case"), "--iterations", "90", *map(str, arguments)])
        return end.value.code, "".join(capsys.readouterr())

    return run


def test_the_table_and_the_file_agree(simulate, tmp_path):
    status, text = simulate("--pos", 3, "--runs", 2, "--output", tmp_path / "year.json")
    found = json.loads((tmp_path / "year.json").read_text())
    assert status == 0
    assert list(found["policies"]) == ["best", "periodic", "reorder"]
    for policy in found["policies"].values():
        assert "{mean:,.2f} ± {margin:,.2f}".format(**policy["routing_per_1000"]) in text
    assert f"{found['larson']['routing_per_1000']:,.2f}" in text


def test_what_ifs_reach_the_simulation(simulate, tmp_path):
    def total(*what_if):
        simulate("--policy", "best", "--pos", 5, "--output", tmp_path / "year.json", *what_if)
        return json.loads((tmp_path / "year.json").read_text())["policies"]["best"]["runs"][0]

    usual, strained = total(), total("--demand", 1.5, "--without", "T2")
    assert strained["consumed"] == pytest.approx(1.5 * usual["consumed"])
    assert strained["emergencies"] > usual["emergencies"] + 5


def test_tuning_names_the_setting(simulate, tmp_path):
    status, text = simulate("--tune", "--pos", 2, "--output", tmp_path / "prices.json")
    scale = json.loads((tmp_path / "prices.json").read_text())["price_scale"]
    assert status == 0
    assert f"price_scale at {scale:g}." in text or f"price_scale to {scale:g} " in text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--policy", "magic"], "best, periodic, reorder, thesis"),
        (["--replay"], "no history"),
        (["--without", "T9"], "no vehicle T9"),
        (["--demand", "0"], "over 0"),
    ],
)
def test_bad_input_is_named(simulate, arguments, words):
    status, text = simulate(*arguments)
    assert status == 2
    assert words in text
