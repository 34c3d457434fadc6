"""Ship response, fatigue and routes."""
