form Pitch
    text path
endform
Read from file: path$
To Pitch: 0.01, 65, 1100
