graph [
  directed 1
  multigraph 1
  batchlayout_scale 64
  year 2020
  node [
    id 0
    label "007"
    x "left"
    age 7
    graphics [ x -6.4 y 57.6 ]
  ]
  node [
    id 1
    label "=a &#34;b&#34;"
    age 8
    graphics [ x 121.6 y 185.6 ]
  ]
  node [
    id 2
    label "&#233;\"
    age 9
    graphics [ x 249.6 y 313.6 ]
  ]
  edge [ source 1 target 0 kind "<a&#38;b>" ]
  edge [ source 1 target 0 kind "again" ]
  edge [ source 1 target 2 kind "on" ]
  edge [ source 2 target 2 kind "loop" ]
]
