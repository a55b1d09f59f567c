"""What PyNite, anaStruct, Frame3DD, PyCBA and German programs call our columns.

Such a header is read only where the table has no filled column under our own name for it.
"""

MEMBERS = {
    "Member": "ID|No|Nr|Name|Element|Element id|Element no|Member no|Member name|Bar|Beam"
    "|Stabnummer|Stabnr|Feld Nr|Element Nr",
    "From": "i node|node i|i|n1|node 1|node1|node id1|Knoten 1|Knoten i|Knoten A|Knoten Anfang"
    "|Startknoten|Stabanfang|Joint i|Start joint",
    "To": "j node|node j|n2|node 2|node2|node id2|Knoten 2|Knoten j|Knoten E|Knoten Ende"
    "|Stabende|Joint j|End joint",
    "Length": "Span length|Member length|Feldlänge|Spannweite|Feldweite",
    "I": "Iz|Izz|Ix|Ixx|Iyy|I z|I y|I x|Jy|Jz|Jx|Inertia|Moment of inertia|Second moment"
    "|Flächenträgheitsmoment",
    "E": "Ecm|E cm|Ec|Es|Emod|E0,mean|E0mean|Young|Youngs modulus|Young's modulus|Elastic modulus"
    "|Modulus of elasticity|Elastizitätsmodul",
    "A": "Ax|Section area|Cross section area|Querschnittsfläche",
    "alpha": "alphaT|α T|Thermal expansion|Wärmeausdehnungskoeffizient",
    "Hinge from": "Hinge i|Hinge 1|Gelenk i|Gelenk 1|Gelenk A|Release i|Rzi|Start hinge"
    "|Start release|Anfangsgelenk|Stabanfangsgelenk",
    "Hinge to": "Hinge j|Hinge 2|Gelenk j|Gelenk 2|Gelenk E|Release j|Rzj|End hinge|End release"
    "|Endgelenk|Stabendgelenk",
}
NODES = {
    "Node": "ID|No|Nr|Name|Node no|Node name|Joint|Point|Punkt|Knotennummer|Knotennr",
    "x": "x coord|x coordinate|x Koordinate|Koordinate x",
    "y": "y coord|y coordinate|y Koordinate|Koordinate y",
    "Support": "Restraint|Restraints|Fixity|Boundary|Boundary condition|BC|Support type|Lagerart"
    "|Lagertyp|Knotenlager|Auflagerart|Randbedingung",
    "ku": "kx|k x|cx|kh|Spring x|Spring DX|Feder x|Wegfeder x",
    "kw": "ky|k y|kz|k z|kv|cy|cz|Spring y|Spring DY|Feder z|Feder y|Wegfeder z|Senkfeder",
    "kphi": "kr|k r|krz|krot|ktheta|kθ|c phi|Spring RZ|Rotational spring|Drehfeder",
    "Hold u": "support DX|Fix x|Fixed x|Restraint x",
    "Hold w": "support DY|Fix y|Fixed y|Restraint y",
    "Hold phi": "support RZ|Fix rz|Fixed rz|Restraint rz|Fix phi",
}
LOADS = {
    "Type": "Kind|Lasttyp",
    "Case": "LC|Loadcase|Case name|Load pattern|Lastfall Nr|LF Nr",
    "Member": "Element|Element id|Member id|Member name|Bar|Beam|Stab Nr|Feld Nr",
    "Node": "Node id|Node name|Joint|Knoten Nr",
    "Value": "q|q1|w|w1|P|p1|F|Load|Last|Magnitude|Betrag|Größe|Lastwert|Value1|Wert1|q start"
    "|q Anfang|q links",
    "Value 2": "q2|w2|p2|q end|q Ende|q rechts|Value end|End value|Endwert|Wert Ende",
    "Start": "x1|x start|x Anfang|x von|xa|x|a|Distance|Abstand|Location",
    "End": "x2|x end|x Ende|x bis|xe",
    "Direction": "Lastrichtung|Load direction",
}
AXLES = {
    "Position": "x|Offset|Axle position",
    "Value": "P|F|Q|Weight|Axle load|Axle weight|Axle weights|Achslast|Gewicht",
}
