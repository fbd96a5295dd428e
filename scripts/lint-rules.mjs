// One statement does one thing. These are the parts of that which oxlint has no rule for.

const rule = (create) => ({ create });

export default {
  meta: { name: 'plain' },
  rules: {
    'no-paired-declarations': rule((context) => ({
      VariableDeclarator(node) {
        const value = node.init?.type === 'TSAsExpression' ? node.init.expression : node.init;
        if (node.id.type !== 'ArrayPattern' || value?.type !== 'ArrayExpression') return;
        if (value.elements.some((element) => element?.type === 'SpreadElement')) return;
        context.report({ node, message: 'Declare each name in a statement of its own.' });
      },
    })),
    'no-assignment-in-expression': rule((context) => ({
      AssignmentExpression(node) {
        const { parent } = node;
        if (parent.type === 'ExpressionStatement') return;
        if (parent.type === 'ForStatement' && parent.test !== node) return;
        context.report({ node, message: 'Make this assignment a statement of its own.' });
      },
    })),
  },
};
