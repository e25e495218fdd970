"""Forms for records, and forms made from a calculation's typed case."""
