"""What a reading has to say of a header: its rivals, its guesses, and what it leaves unused."""

from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.layout import Source
from perv_core.files.tables.names import HINT, LOOSE, likeness
from perv_core.files.tables.report import Report, at_row
from perv_core.messages import msg

_TEXTS = ("text", "position")


def tell_of_header(source: Source, others: dict[int, str], report: Report) -> None:
    """`others` are the headers that name none of the table's columns, by their index."""
    label, headers = source.sheet.label, source.headers
    for first, second in source.layout.rivals:
        fault = msg(
            "“{first}” and “{second}” name the same column. Choose one, or rename the other.",
            first=headers[first],
            second=headers[second],
        )
        report.error(at_row(label, source.layout.header + 1, fault))
    _tell_of_guesses(source, report)
    # A header that is marked as the user's own is shortened in `others`, and needs no mention.
    unused = [text[:60] for index, text in others.items() if text == headers[index]]
    if not unused:
        return
    names = ", ".join(unused[:300])
    if source.table == "branches":
        note = msg(
            "{table}: not used for planning, and kept as text: {names}.", table=label, names=names
        )
    else:
        note = msg("{table}: unused columns: {names}.", table=label, names=names)
    report.skipped.append(note)


def _tell_of_guesses(source: Source, report: Report) -> None:
    label, guesses = source.sheet.label, []
    for name, index in source.layout.columns.items():
        column = READABLE[source.table][name]
        header = source.headers[index][:60] if index < len(source.headers) else ""
        sureness = likeness(header, column)
        if sureness == LOOSE:
            report.warnings.append(
                msg(
                    "{table}: the column “{header}” was taken for the id.",
                    table=label,
                    header=header,
                )
            )
        elif header and sureness <= HINT and (name == "branch" or column.kind not in _TEXTS):
            guesses.append(f"“{header}” → {name}")
    if guesses:
        report.guesses.append(
            msg("{table}: columns recognised: {names}.", table=label, names=", ".join(guesses))
        )
