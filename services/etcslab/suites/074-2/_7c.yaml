# The pattern of the cases 7c3. The other button cases use those of the indicators.
format: 1
include: [_7b.yaml]

procedures:
  request_and_press:
    title: The STM requests a set of buttons, and the driver tries each as in 7c4.1
    parameters: {number: , position: , caption: , beside: none}
    steps:
      - {use: request, with: {kind: button, number: $number, position: $position, caption: $caption, beside: $beside}}
      - for_each: {button: $number}
        title: Button $button is clicked, and then held for 5 s
        steps:
          - {use: click, with: {number: $button}}
          - {use: click, with: {number: $button, held_ms: 5000}}
