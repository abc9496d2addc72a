"""The operator's screen. It shows the service's state, sends commands, and knows no rule."""
