"""The one mechanism behind every guided test.

A procedure holds no state. Given the boat and the journal it names the next prompt; the answer
goes into the journal, and it is asked again. Resuming and replaying are therefore the same as
running.
"""
