"""Measurements of calibration, and of reliability under uncertain inputs."""
