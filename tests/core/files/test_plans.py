import json

import pytest

from perv_core.evaluation import evaluate
from perv_core.files import load, read_plan, write_plan
from perv_core.messages import InputError
from perv_core.model import Route, Stop
from tests.core.files.cases import write_folder


@pytest.fixture
def problem(tmp_path):
    return load(write_folder(tmp_path))


def test_a_plan_reads_back_and_its_stated_cost_is_not_believed(tmp_path, problem):
    plan = evaluate(problem, [Route(1, "T", (Stop("A", 50), Stop("B", 80)))])
    path = tmp_path / "plan.json"
    write_plan(plan, path)
    content = json.loads(path.read_text())
    assert content == plan.to_dict()
    path.write_text(json.dumps(content | {"cost": {"total": 0}}), "utf-16")
    assert read_plan(problem, path) == plan


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("{", ["not a JSON plan"]),
        ("[" * 100_000, ["not a JSON plan"]),
        ("[]", ["no list of routes"]),
        ('{"format": "perv-plan/2", "routes": []}', ["perv-plan/2"]),
        ('{"routes": [7]}', ["route 1: It needs"]),
        (
            '{"routes": [{"pe": 9, "vehicle": "X", "stops": [{"branch": "Z", "quantity": NaN}]}]}',
            ["pe is 9", 'no vehicle "X"', 'no branch "Z"', "is NaN"],
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_plan_files(tmp_path, problem, text, said):
    (tmp_path / "plan.json").write_text(text)
    with pytest.raises(InputError) as caught:
        read_plan(problem, tmp_path / "plan.json")
    assert all(part in error for part, error in zip(said, caught.value.messages, strict=True))


def test_an_id_with_decomposed_accents_is_the_same_id(tmp_path):
    problem = load(write_folder(tmp_path, vehicles="id,capacity\nCaminhão,500\n"))
    route = {"pe": 1, "vehicle": "Caminha\u0303o", "stops": [{"branch": "A", "quantity": 50}]}
    (tmp_path / "plan.json").write_text(json.dumps({"routes": [route]}))
    assert read_plan(problem, tmp_path / "plan.json").routes[0].vehicle == "Caminhão"
