"""The names of checks, places and results, as the views and the spreadsheets show them."""
