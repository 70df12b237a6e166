graph [
  directed 0
  batchlayout_scale 64
  node [
    id 0
    label "007"
    graphics [ x -6.4 y 57.6 ]
  ]
  node [
    id 1
    label "=a &#34;b&#34;"
    graphics [ x 121.6 y 185.6 ]
  ]
  node [
    id 2
    label "&#233;\"
    graphics [ x 249.6 y 313.6 ]
  ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
]
