"""The state on an MQTT broker, for a test house or a surveyor far away."""
