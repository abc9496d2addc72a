"""The editions that are built in, by the name that a boat file gives as `standard`."""

from protocols.editions import first_2002, part1_2009, part1_2013, part3_2009
from protocols.editions.edition import Edition

EDITIONS: dict[str, Edition] = {
    edition.name: edition
    for edition in (
        part1_2013.EDITION,
        part1_2009.EDITION,
        part3_2009.EDITION,
        first_2002.PART1,
        first_2002.PART2,
        first_2002.PART3,
    )
}
