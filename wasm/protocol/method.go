package protocol

// Method names a request, and ties it to the types of its arguments and its reply.
type Method[Args, Reply any] string

// These two have no reply. Cancel hurries the request with its ID, and Ping is answered by an empty message.
const (
	Cancel = "cancel"
	Ping   = "ping"
)

// None is the arguments of a request that needs only its scenario.
type None struct{}
