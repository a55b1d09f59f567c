"""Plane frames and continuous beams: model, sway kinematics, equations and solution."""
