"""Documents, spreadsheets and web pages: what their own programs would show, as blocks of running text."""
