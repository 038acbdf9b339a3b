"""What offices write for yes and no, for a status, and for a customer who orders."""

import re
from collections.abc import Mapping

from perv_core.files.tables.words import fold
from perv_core.messages import InputError
from perv_core.model.schema import Column

SKIP = "skip"  # as a word's meaning: the rows that have it are left out


class UnknownWordError(InputError):
    """A cell that its author can give a meaning, which then holds for all like it."""


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", fold(text[:200]))


def _listed(groups: Mapping[str, str]) -> dict[str, str]:
    return {_key(part): meaning for meaning, text in groups.items() for part in text.split(",")}


_ANSWERS = _listed(
    {
        "yes": "yes, y, true, t, 1, x, sim, si, s, v, verdadeiro, verdadero",
        "no": "no, n, false, f, 0, nao, falso",
    }
)
_ON_CALL = _listed(
    {
        "yes": "will call, on call, call, call in, wc, on order, on request, on demand, "
        "sob pedido, sob demanda, bajo pedido, a pedido",
        "no": "auto, automatic, auto fill, auto delivery, keep full, degree day, monitor, "
        "monitored, telemetry, scheduled, top up, automatico, automatica, programado, telemetria",
    }
)
# These may also head a column of yes and no.
_STATES = _listed(
    {
        "active": "active, available, in service, ativo, ativa, disponivel, activo, activa, "
        "disponible",
        "hold": "hold, on hold, held, credit hold, delivery hold, on stop, credit stop, suspended, "
        "blocked, out of service, off road, bloqueado, suspenso, fora de servico, suspendido, "
        "fuera de servicio",
        "closed": "inactive, cancelled, canceled, terminated, void, voided, deleted, inativo, "
        "inativa, cancelado, cancelada, encerrado, anulado, inactivo, inactiva",
    }
)
_STATUSES = _STATES | _listed(
    {
        "active": "open, ok, current, new, pending, scheduled, confirmed, aberto, pendente, "
        "abierto, pendiente",
        "hold": "maintenance, repair, in repair, in shop, manutencao, em manutencao, "
        "mantenimiento, taller",
        "closed": "closed, sold, retired, fechado, cerrado, baja",
    }
)
_DONE = "delivered, completed, complete, done, filled, posted, invoiced, entregue, entregado"
_OF_TABLE = {
    "orders": _listed({"closed": _DONE}),
    "tickets": _listed({"active": f"{_DONE}, closed, paid, unpaid, sold"}),
}
_GAS = re.compile(r"\b(?:propan[eo]|butan[eo]|lpg?|glp|gpl)\b")
_OF_ORDERS = {
    "quantity": _listed({"": "fill, fill up, full, top up, top off, encher, completar, llenar"}),
    "until": _listed({"1": "asap, urgent, now, urgente", "": "any day, anytime"}),
}
_LEVELS = _listed({"100%": "full, cheio, lleno", "0%": "empty, vazio, vacio"})


def word_key(text: str) -> str:
    """Alike for the spellings of one word that differ by case, accents or spaces."""
    return " ".join(fold(text).split())


def choices_of(column: Column) -> tuple[str, ...]:
    return ("yes", "no") if column.kind == "flag" else tuple(column.choices)


def is_status(column: Column) -> bool:
    return "hold" in column.choices


def tells_status(text: str) -> bool:
    return any(_key(text) in known for known in (_ANSWERS, _STATUSES, *_OF_TABLE.values()))


def status_if_yes(header: str) -> str | None:
    """What a Y means under a header such as “Credit hold”."""
    return _STATES.get(_key(header))


def is_gas(text: str) -> bool:
    return _GAS.search(fold(text).replace("_", " ")) is not None


def says_on_call(text: str) -> bool:
    return _ON_CALL.get(_key(text)) == "yes"


def usual_meanings(table: str, column: Column, header: str) -> Mapping[str, str]:
    """The words that are known in a column, for `meaning_in`."""
    if column.kind == "flag":
        return _ANSWERS | _ON_CALL if column.name == "on_call" else _ANSWERS
    if is_status(column):
        known = _STATUSES | _OF_TABLE.get(table, {})
        if if_yes := status_if_yes(header) or _OF_TABLE.get(table, {}).get(_key(header)):
            by_answer = {"yes": if_yes, "no": "closed" if if_yes == "active" else "active"}
            known |= {word: by_answer[answer] for word, answer in _ANSWERS.items()}
        return known
    if column.name in ("stock", "after") and column.unit == "level":
        return _LEVELS
    return _OF_ORDERS.get(column.name, {}) if table == "orders" else {}


def meaning_in(meanings: Mapping[str, str], text: str) -> str | None:
    return meanings.get(_key(text))
