"""Seeded damage to good files. A reader must give a case or an `InputError`, and nothing else."""

import io
import json
import random
import re
import shutil
import zipfile
from pathlib import Path

from perv_core import Project, update
from perv_core.files import load, read_plan, save_project, write_case, write_plan
from perv_core.messages import InputError
from tests.core.files.cases import DAT, VRP, whole_project

KINDS = ("csv", "perv", "dat", "vrp", "plan", "stocks", "tickets", "xlsx", "xls", "ods")
TOKENS = [
    *(b"", b" ", b"-1", b"0", b"1e999", b"1e-999", b"nan", b"inf", b"9" * 400, b"1.234", b"1,2"),
    *(b'"', b",", b";", b"\t", b"\n", b"\r", b"\x00", b"\xff\xfe", b"sep= \n", b"{0}", b"%", b":"),
    *(b"id", b"Total", b"lat", b"x", b"31/02/2026", b"9999-12-31", b"25:61", b"1-999", b"e9"),
    *("²".encode(), "٣".encode(), b"XFD1048576", b"1000000", b"EOF", b"_SECTION", b"D1", b"007"),
]
VALUES = [None, True, -1, 0, 0.5, 1e308, 10**400, "", "x", "nan", "inf", [], [[]], {}, {"a": 1}]


def damage_bytes(data, rng):
    for _ in range(rng.choice((1, 1, 2, 5))):
        words = [found.span() for found in re.finditer(rb"[\w.\-]+", data[:50_000])] or [(0, 0)]
        start, end = rng.choice(words)
        at = rng.randrange(len(data) + 1)
        lines = data.split(b"\n")
        line = rng.randrange(len(lines))
        data = rng.choice(
            [
                *[data[:start] + rng.choice(TOKENS) + data[end:]] * 4,
                data[:at] + rng.choice(TOKENS) + data[at:],
                data[:at] + rng.randbytes(1) + data[at + 1 :],
                data[:at],
                b"\n".join(lines[:line] + lines[line + 1 :]),
                b"\n".join([*lines, lines[line]]),
            ]
        )
    return data


def damage_json(data, rng):
    content = node = json.loads(data)
    while True:
        key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], dict | list)) or rng.random() < 0.1:
            break
        node = node[key]
    if rng.random() < 0.2:
        del node[key]
    else:
        node[key] = rng.choice(VALUES)
    return json.dumps(content).encode()


def damage_archive(data, rng):
    """Inside the archive, or its checksums would stop everything at the door."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(out, "w") as target:
        entries = source.infolist()
        victim = rng.choices(entries, [entry.file_size + 50 for entry in entries])[0]
        for entry in entries:
            content = source.read(entry)
            if entry is victim:
                is_json = entry.filename.endswith(".json") and rng.random() < 0.8
                content = (damage_json if is_json else damage_bytes)(content, rng)
            target.writestr(entry.filename, content)
    return out.getvalue()


class Fuzzer:
    def __init__(self, folder):
        self.folder, project = folder, whole_project()
        self.problem = project.problem
        write_case(self.problem, folder / "case.csv.d")
        write_case(self.problem, folder / "case.xlsx")
        save_project(project, folder / "case.perv")
        write_plan(project.plan, folder / "case.plan")
        (folder / "case.dat").write_text(DAT)
        (folder / "case.vrp").write_text(VRP)
        (folder / "case.stocks").write_text("id;product;stock\n007;NA;0,5\n7;;12\nNA;;1\n")
        (folder / "case.tickets").write_text(
            "Ticket #,Date,Acct #,Qty,End %\n1,3/13/2026,7,40.5,80\n2,3/16/2026 8:15,7,-40.5,\n"
        )
        for ending in ("xls", "ods"):
            shutil.copy(Path(__file__).with_name("samples") / f"case.{ending}", folder)

    def read(self, kind):
        path = self.folder / f"case.{kind}"
        if kind == "plan":
            return read_plan(self.problem, path)
        if kind in ("stocks", "tickets"):
            return update(Project(self.problem), [path])
        return load(self.folder / "case.csv.d" if kind == "csv" else path)

    def accepts(self, kind, seed):
        rng = random.Random(f"{kind}{seed}")
        tables = sorted((self.folder / "case.csv.d").iterdir())
        path = rng.choice(tables) if kind == "csv" else self.folder / f"case.{kind}"
        good, damage = path.read_bytes(), damage_bytes
        if rng.random() < 0.8:
            inside = damage_archive if good.startswith(b"PK") else damage_bytes
            damage = damage_json if kind == "plan" else inside
        path.write_bytes(damage(good, rng))
        try:
            self.read(kind)
        except InputError as error:
            assert error.messages
            return False
        finally:
            path.write_bytes(good)
        return True
