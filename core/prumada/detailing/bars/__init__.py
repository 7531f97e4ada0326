"""Bent bars: their shapes, marks and schedules."""
