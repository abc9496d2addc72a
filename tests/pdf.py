"""Reading a report back."""

from pypdf import PdfReader


def pages_of(path):
    """The text of each page, with every run of white space as one space."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def text_of(path):
    return " ".join(pages_of(path))
