NAME : cities
COMMENT : Each line below holds a city's number and its two coordinates.
TYPE : TSP
DIMENSION : 8
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 600 400
3 300 0
4 0 400
5 600 0
6 300 400
7 700 200
8 200 200
EOF
