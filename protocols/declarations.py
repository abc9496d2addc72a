"""Waivers and reasons: words that ease a test, and so must really say what they are taken to."""

import re

from protocols.errors import InputError

_DENIALS = {
    *("", "0", "false", "n", "no", "none", "nil", "null", "na", "n a", "not applicable"),
    *("not done", "not tested", "not yet", "pending", "tbc", "tbd", "unknown", "fail", "failed"),
    *("ne", "nee", "nein", "non"),
}
_NO_REASON = {"x", "y", "yes", "ok", "okay", "true", "not checked", "not sure", "dont know", "todo"}

# These undo a claim even beside a yes.
_DOUBTS = re.compile(
    r"""\?|\bn\s?/\s?a\b|\bn\.a\b|\bt\.?b\.?[acd]\b|\bto[ -]?do\b
    |\b(?:not|never|cannot|\w+n't)\ (?:yet\ |been\ |be\ |fully\ |really\ )*
        (?:appl|check|test|done|verif|confirm|measur|certif|known?|sure|pass|compl|claim|requir
          |need|relevant|availab|carried|tried|calculat|approv|seen|valid)\w*
    |\bnot\ yet\b|\bno\ (?:idea|test|evidence|certificate|data|report|record|proof|waiver)\b
    |\bto\ (?:be\ \w+|follow|come|check|confirm|verify)\b|\bwill\ (?:be|test|check|do)\b
    |\b(?:un(?:known|sure|certain|clear|tested|checked|verified|confirmed|proven|certified|likely)
        |pending|awaiting|await|maybe|perhaps|probabl[ey]|possibl[ey]|presum\w+|assum\w+|guess\w*
        |hope\w*|doubt\w*|suppos\w+|believe\w*|think|should|might|planned|later|expected
        |fail|fails|failed|expired|withdrawn|rejected|refused|missing|lost|waiting|skipped|omitted
        |inapplicable|irrelevant|placeholder|xxx+|leak(?:s|ed|ing)|estimated|requested|ask|blank
        |applied\ for|in\ progress|not\ (?:an?\ )?(?:rib|inflatable|dry)
        |unbekannt|ungeprüft|entfällt|vielleicht|inconnu|sans\ objet|onbekend|n\.?v\.?t
        |nepoznato|desconocido|sconosciuto)\b""",
    re.VERBOSE,
)
_NEGATIONS = re.compile(
    r"""\b(?:no|not|none|nil|null|never|neither|nor|without|false|cannot|\w+n't|isnt|doesnt|didnt
    |nope|na|ne|nije|nema|nee|niet|geen|nein|nicht|kein\w*|non|pas|nej|nie|não|ei)\b""",
    re.VERBOSE,
)
# Negations that state the very thing claimed, and those in the number of a document.
_HARMLESS = re.compile(
    r"""\b(?:no|none|without)\ (?:any\ )?
        (?:water|leak\w*|ingress|\w*flooding|(?:pressure\ )?(?:drop|loss))\b
    |\b(?:did|does)(?:\ not|n't)\ (?:leak|flood|(?:take|ship)\ (?:on\ |in\ )?(?:any\ )?water)\b
    |(?<=\w\ )no\.?\ ?(?=[\w/-]*\d)|\b[a-z]+-\d+|\bnon-?\ ?(?:sailing|slip|return)\b""",
    re.VERBOSE,
)


# A reason that leaves the query where it was.
_UNSETTLED = re.compile(
    r"""\?|\bt\.?b\.?[acd]\b|\bto[ -]?do\b|\bno\ idea\b
    |\b(?:not|never|\w+n't)\ (?:yet\ |been\ )*(?:checked|sure|known?)\b
    |\b(?:to\ be|will(?:\ be)?|needs?\ to|must)\ (?:re-?)?(?:check|confirm|verif|test|measur)\w*
    |\b(?:unknown|unsure|pending|maybe|perhaps|probably|guess\w*)\b""",
    re.VERBOSE,
)
_SLIP = re.compile(r"\b(?:typo|mistyped|misread)\b")

# How a remark tells of a loss.
SINKING = "sank|sunk|^(?:she )?(?:is |was )?sinking"
UPSET = (
    rf"{SINKING}|capsized|(?:rolled|turned) over|ran away|lost (?:her )?stability|^loss of stab"
    "|^capsize$|(?:^|she )went over$"
)
# Not that of another boat, nor the word in a heading such as "capsized time".
OF_HER_UPSET = rf"(?:she|it|boat) (?:then |just |suddenly )?(?:{UPSET})|^(?:capsized|sank|sunk)$"
INVERSION = rf"{SINKING}|turned (?:over|turtle)|turtled|inverted"  # beyond a knockdown
FLOODING = (
    "swamped|floods|flooded|(?:takes|took|taking|shipped|shipping) (?:on |in )?water"
    "|water (?:c[ao]mes?|coming) (?:in|over|aboard)"
)
# How one tells that something besides the water held her up, or brought her back.
HELD_UP = (
    r"aground|touch\w* (?:the )?bottom|moorings? (?:lines? )?(?:\w+ )?taut|held (?:up|upright) by"
    "|held by (?:the |a )?(?:crane|hoist|slings?)"
    "|(?:^|still |sitting |resting )on (?:the |her )?trailer$|(?:^|bilge )pump (?:was )?running$"
)
TOPPED_UP = r"topped up(?!.*\bbefore)|pump (?:was )?(?:left |kept )?running|kept pumping"
# Only where it is the reading that was guessed, and not the wind or the waves.
GUESSED = (
    r"^(?:(?:heel|freeboard|height|reading|figure)s? (?:was |were |is )?)?"
    "(?:estimated|guessed)(?: not measured)?$"
)
HELPED = (
    r"(?:righted|(?:pulled|towed|lifted) (?:up\w*|back)|help\w*) (?:by|with|from) (?:the |a )?"
    "(?:(?:safety|rescue|support) boat|crane)|outside help"
)
# A negation reaches no further than its phrase, and "without warning" denies no loss.
_PHRASE_END = re.compile(
    r"[,;:(]|\.(?!\d)|\b(?:but|and|then|so|because|(?:without|no) (?:any )?warning(?: before)?)\b"
)
_DID_NOT = re.compile(
    r"\b(?:no|not|never|nor|neither|without|nearly|almost|before|if|would|\w+n't)\b"
)


def _bare(words: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", words.casefold().replace("'", "")))


def _folded(words: str) -> str:
    return " ".join(words.casefold().replace("’", "'").split())


def _suspect(words: str) -> str:
    return _HARMLESS.sub(" ", _folded(words))


def says_nothing(words: str | None) -> bool:
    """A blank, a dash, a "no" or an "ok" is no reason for anything."""
    bare = _bare(words or "")
    return bare in _DENIALS | _NO_REASON or not any(letter.isalpha() for letter in bare)


def explains(reason: str, *, is_corrected: bool = False) -> bool:
    """Whether the words could settle a query. A slip does so only once it is corrected."""
    text = _folded(reason)
    is_unsettled = _UNSETTLED.search(text) or (_SLIP.search(text) and not is_corrected)
    is_a_loss = loss_in(reason, losses=OF_HER_UPSET)
    return not (says_nothing(reason) or is_unsettled or is_a_loss)


def loss_in(*remarks: str, losses: str) -> str | None:
    """The first phrase that tells of one, unless it says that there was none."""
    for phrase in _PHRASE_END.split(_folded(";".join(remarks))):
        words = phrase.strip()
        found = re.search(rf"\b(?:{losses})", words)
        if found and not _DID_NOT.search(words[: found.start()]):
            return words
    return None


def doubt_in(words: str) -> str | None:
    """The first denial or doubt anywhere in the words."""
    if _bare(words) in _DENIALS:
        return words.strip() or "(blank)"
    text = _suspect(words)
    found = _DOUBTS.search(text) or _NEGATIONS.search(text)
    return found[0] if found else None


def claimed(yes: bool | None, evidence: str | None) -> bool:
    """A waiver is claimed by a yes with its evidence. Words alone must be free of any denial."""
    if yes is False or evidence is None:
        return False
    if yes:
        return not says_nothing(evidence) and not _DOUBTS.search(_suspect(evidence))
    return doubt_in(evidence) is None


def refuse_denial(name: str, declaration: str | None) -> None:
    """A "no" or a dash would otherwise count as the very declaration that it denies."""
    if declaration is not None and _bare(declaration) in _DENIALS:
        raise InputError(
            f"{name}: '{declaration}' declares nothing. Say what shows it, or leave it out."
        )
