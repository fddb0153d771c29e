"""The LibreOffice Calc host: an extension that hands each call to this Python."""
