"""The text and the cells of a user's file. Sheets, curves and captures are all read here."""
