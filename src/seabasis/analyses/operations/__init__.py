"""Weather windows and forecast uncertainty."""
