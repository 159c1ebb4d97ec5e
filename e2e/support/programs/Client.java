import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

public class Client {
  public static void main(String[] urls) {
    var client = HttpClient.newBuilder().authenticator(new Authenticator() {
      protected PasswordAuthentication getPasswordAuthentication() {
        return new PasswordAuthentication("me", "it's p@ss$1".toCharArray());
      }
    }).build();
    for (String url : urls) {
      var closed = new CompletableFuture<Integer>();
      var listener = new WebSocket.Listener() {
        public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
          closed.complete(code);
          return null;
        }
      };
      client.newWebSocketBuilder().buildAsync(URI.create(url), listener).join().sendClose(1000, "");
      System.out.println(closed.join());
    }
  }
}
