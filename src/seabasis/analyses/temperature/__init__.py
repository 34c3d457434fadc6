"""Air and sea temperature and the other plain variables, with density and spray icing."""
