"""What the API and the pages share: guards, errors, and receiving uploads."""
