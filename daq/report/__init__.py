"""The test record as a PDF.

`dossier` gathers the facts, the sections turn them into the blocks of `blocks`, and `layout.typ`
sets those. The blocks reach Typst as JSON, so no name or note is ever read as markup.
"""

from daq.report.writing import default_report_path, write_report

__all__ = ["default_report_path", "write_report"]
