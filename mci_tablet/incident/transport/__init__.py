"""Transport: building a load, departures and trips."""
