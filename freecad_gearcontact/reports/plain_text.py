"""Keeps users' text as text. It loads without numpy or scipy."""


def printable(text: str) -> str:
    """Text with its control characters spelled out, so that a label cannot steer a terminal or break a line."""
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)
