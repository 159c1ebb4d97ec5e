// An ordinary client: client URL... Prints the code with which each server answers its Close.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/gorilla/websocket"
)

func main() {
	for _, url := range os.Args[1:] {
		socket, _, err := websocket.DefaultDialer.Dial(url, nil)
		if err != nil {
			log.Fatal(err)
		}
		socket.WriteMessage(websocket.CloseMessage, websocket.FormatCloseMessage(1000, ""))
		_, _, err = socket.ReadMessage()
		fmt.Println(err.(*websocket.CloseError).Code)
		socket.Close()
	}
}
