"""Old names of the live service."""

from operator import attrgetter

standing = property(attrgetter("guide"))
