"""`incline`."""

import json
from math import isfinite
from pathlib import Path

import click

from tui.commands.arguments import FILE, json_option


def _positive(context: click.Context, option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not (isfinite(value) and value > 0):
        raise click.BadParameter("it must be more than 0.")
    return value


@click.command()
@click.argument("sheet_path", metavar="SHEET", type=FILE)
@click.option(
    "--displacement-kg",
    type=float,
    callback=_positive,
    help="Her mass as inclined, with the weights. Needed unless the sheet has it.",
)
@click.option("--km-m", type=float, callback=_positive, help="The metacentre's height, for KG.")
@click.option("--beam-m", type=float, callback=_positive, help="To check GM by the roll period.")
@json_option
def incline(
    sheet_path: Path,
    displacement_kg: float | None,
    km_m: float | None,
    beam_m: float | None,
    as_json: bool,
) -> None:
    """Work out GM from the sheet of an inclining experiment.

    Its columns are moment_kgm and heel_deg, both positive to starboard.
    """
    from daq.inclining import incline_sheet
    from protocols.inclining.scoring import gm_words
    from protocols.units import format_value
    from tui.result_text import console, print_result, table

    found, result = incline_sheet(sheet_path, displacement_kg, km_m, beam_m)
    if as_json:
        judged = {"verdict", "checks", "missing", "deviations", "notes"}
        fields = found.model_dump(mode="json") | result.model_dump(mode="json", include=judged)
        click.echo(json.dumps(fields, indent=2))
        return
    out = console()
    out.print(f"{gm_words(found)} at {format_value(found.displacement_kg, 'kg')}\n", style="bold")
    rows = [
        (
            str(each.step),
            format_value(each.moment_kgm, "kg·m"),
            format_value(each.heel_deg, "deg"),
            f"{each.residual_deg:+z.3f}°",
            "off the line" * each.off_line,
        )
        for each in found.residuals
    ]
    out.print(table(("Step", "Moment", "Heel", "Residual", ""), rows))
    print_result(out, result)


COMMANDS = (incline,)
