"""What the user describes: furnace, surfaces, boiler and operating point."""
