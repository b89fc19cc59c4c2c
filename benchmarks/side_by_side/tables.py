"""Markdown tables, printed a row at a time."""
from running import Usage


def row(*cells: object) -> None:
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def head(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


def figure(value: float) -> str:
    """Three digits, or the whole number."""
    return f"{value:,.0f}" if abs(value) >= 99.95 else f"{value:#.3g}"


def level(value_db: float) -> str:
    return f"{value_db:.2f}".replace("-", "−")


def spent(usage: Usage) -> str:
    return f"{figure(usage.seconds)} s, {usage.megabytes:.0f} MB" if usage.finished else f"over {usage.seconds:.0f} s"
