graph [
  directed 1
  multigraph 1
  batchlayout_scale 1
  year 2020
  node [
    id 0
    label "007"
    age 7
    graphics [ x 52.91911163330077 y -209.8505268041244 ]
  ]
  node [
    id 1
    label "=a &quot;b&quot;"
    age 8
    shape "box"
    graphics [ x 71.20661163330078 y -83.99386930465698 ]
  ]
  node [
    id 2
    label "&#233;"
    age 9
    graphics [ x 202.10661163330082 y -209.8505268041244 ]
  ]
  edge [ source 1 target 0 kind "<a&amp;b>" label "first" ]
  edge [ source 1 target 0 kind "again" ]
  edge [ source 1 target 2 kind "on" ]
  edge [ source 2 target 2 kind "loop" ]
]
