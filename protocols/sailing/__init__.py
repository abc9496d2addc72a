"""The knockdown-recovery, wind stiffness and capsize-recovery tests of the 2002 editions."""
