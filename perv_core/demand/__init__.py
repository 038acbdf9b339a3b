"""Each item's demand by the day: stated, forecast or overruled."""
