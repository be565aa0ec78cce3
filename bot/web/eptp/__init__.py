"""The status board and the transport plan, in the API and on the console."""
