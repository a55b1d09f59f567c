from xl_rahmen.api.frame import Frame, Haunch, Load, Member, Node, Solution

__all__ = ["Frame", "Haunch", "Load", "Member", "Node", "Solution"]
