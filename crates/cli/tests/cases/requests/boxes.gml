graph [
  node [ id 1 label "mill" graphics [ w 60 h 30 type "rectangle" fill "#ffcc00" outline "#333333" ] ]
  node [ id 2 label "bakery" graphics [ w 80 h 30 type "ellipse" fill "#99ccff" ] ]
  node [ id 3 label "shop" graphics [ w 60 h 40 type "diamond" fill "#ccffcc" ] ]
  edge [ source 1 target 2 graphics [ width 3 fill "#ff0000" style "dashed" ] ]
  edge [ source 2 target 3 ]
]
