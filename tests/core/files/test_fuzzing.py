import pytest

from tests.core.files.fuzzing import KINDS, Fuzzer


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_file_gives_a_case_or_an_input_error(tmp_path, kind):
    fuzzer = Fuzzer(tmp_path)
    assert fuzzer.read(kind)
    rounds = 8 if kind in ("xlsx", "xls", "ods") else 100  # each workbook starts a process
    assert False in [fuzzer.accepts(kind, seed) for seed in range(rounds)]
