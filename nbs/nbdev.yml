website:
  title: seqrej
  description: The smallest clusters of correlated variables that drive a response, under familywise error control
