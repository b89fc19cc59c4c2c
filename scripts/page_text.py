"""Numbers and tables as the manual writes them."""


def number(value: float | None, unit: str, decimals: int = 1) -> str:
    """A figure that does not apply, such as a sector's half-power width, is a dash."""
    if value is None:
        return "–"

    # Adding zero turns a rounded −0.0 into 0.0.
    return f"{round(value, decimals) + 0.0:.{decimals}f}{unit}".replace("-", "−")


def table(titles: list[str], rows: list[list[str]]) -> str:
    head, *body = (f"| {' | '.join(cells)} |" for cells in [titles, *rows])
    return "\n".join([head, "|---" * len(titles) + "|", *body])
