"""The Surgical Emergency Response Team: bring a surgeon to a trapped patient."""
