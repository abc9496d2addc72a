"""Loading her level until water is about to enter, to prove her maximum weight capacity."""
